from django.contrib.auth.views import LoginView, LogoutView
from django.urls import path

from frontend.accounts import views
from frontend.accounts.forms import SignInForm

sign_in = LoginView.as_view(
    template_name="accounts/login.html", form_class=SignInForm, redirect_authenticated_user=True
)

urlpatterns = [
    path("accounts/", views.account, name="account"),
    path("accounts/login/", sign_in, name="login"),
    path("accounts/logout/", LogoutView.as_view(), name="logout"),
    path("accounts/colleagues/", views.manage_colleagues, name="colleagues"),
    path("accounts/colleagues/<int:pk>/", views.switch_colleague, name="switch-colleague"),
    path("setup/<str:token>/<int:pk>/", views.join, name="join"),
    path("setup/<str:token>/", views.set_up, name="setup"),
]
