"""Going through an import as a browser without JavaScript does."""

from html.parser import HTMLParser

from django.core.files.uploadedfile import SimpleUploadedFile

TICKED = ("radio", "checkbox")


class Shown(HTMLParser):
    """A preview, with the values that its form would send."""

    def __init__(self, client, url, response):
        super().__init__()
        self.client, self.url, self.text = client, url, response.text
        self.values, self._select = {}, None
        self.feed(self.text)

    def handle_starttag(self, tag, attrs):
        attrs = dict(attrs)
        if tag == "select":
            self._select = attrs["name"]
        elif tag == "option" and ("selected" in attrs or self._select not in self.values):
            self.values[self._select] = attrs["value"]
        elif tag == "input" and ("checked" in attrs or attrs.get("type") not in TICKED):
            self.values[attrs["name"]] = attrs.get("value", "")

    def update(self, changes):
        return Shown(self.client, self.url, self.client.post(self.url, self.values | changes))

    def confirm(self, changes=()):
        posted = self.values | dict(changes) | {"confirm": "1"}
        return self.client.post(self.url, posted, follow=True)


def send(client, url, content, name="list.csv"):
    """Bytes go as a file, and text as pasted cells."""
    pasted = isinstance(content, str)
    data = {"pasted": content} if pasted else {"file": SimpleUploadedFile(name, content)}
    response = client.post(url, data, follow=True)
    return Shown(client, response.request["PATH_INFO"], response)
