"""The pages on which the offline questionnaire is downloaded and uploaded."""
