from django.urls import path

from frontend.accounts import activity, colleagues, entrance, own

urlpatterns = [
    path("accounts/", own.account, name="account"),
    path("accounts/login/", entrance.sign_in, name="login"),
    path("accounts/login/code/", entrance.enter_code, name="login-code"),
    path("accounts/logout/", entrance.sign_out, name="logout"),
    path("accounts/reset/", entrance.request_reset, name="request-reset"),
    path("accounts/details/", own.details, name="account-details"),
    path("accounts/second-factor/", own.factor, name="second-factor"),
    path("accounts/tokens/", own.tokens, name="tokens"),
    path("accounts/tokens/<int:pk>/revoke/", own.revoke_token, name="revoke-token"),
    path("accounts/activity/", activity.activity, name="all-activity"),
    path("accounts/activity/<int:pk>/", activity.activity, name="account-activity"),
    path("accounts/colleagues/", colleagues.index, name="colleagues"),
    path("accounts/colleagues/<int:pk>/", colleagues.colleague, name="colleague"),
    # Every link to an account is under setup/, so that one rule keeps them all out of a log.
    path("setup/<str:token>/", entrance.set_up, name="setup"),
    path("setup/<str:token>/<int:pk>/", entrance.join, name="join"),
    path("setup/<str:token>/<int:pk>/password/", entrance.reset, name="reset"),
]
