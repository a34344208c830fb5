from frontend.forms import Form, TextField


class ErasureForm(Form):
    reason = TextField(
        rows=2,
        max_length=2000,
        help_text="Such as “Asked for by the expert”. It stays on record, so name nobody.",
    )
