from django import forms

from frontend.forms import Form
from methods import limits


class SamplingForm(Form):
    samples = forms.IntegerField(
        label="Number of samples",
        help_text=f"From {limits.FEWEST_SAMPLES} to {limits.SAMPLES:,}. More samples give steadier "
        "percentiles, and take longer.",
        min_value=limits.FEWEST_SAMPLES,
        max_value=limits.SAMPLES,
    )
    seed = forms.IntegerField(
        help_text="Any whole number. The same seed always gives the same intervals; try another "
        "to see how much they owe to chance.",
        min_value=0,
        max_value=limits.SEED,
    )
