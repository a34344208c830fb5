// Until a deadline is set, offer the analyst's own time zone.

const zone = document.querySelector('[name="time_zone"]');
const own = Intl.DateTimeFormat().resolvedOptions().timeZone;
if (zone?.value === "UTC" && !zone.form.elements.day.value && [...zone.options].some((option) => option.value === own)) {
  zone.value = own;
}
