"""QR codes, drawn on the server."""

from base64 import b64encode


def qr_picture(text: str) -> str:
    """An address for ``<img>`` that holds the picture itself, so that no request names it."""
    import qrcode  # here, as few requests need it and every start would pay
    from qrcode.image.svg import SvgPathFillImage

    drawing = qrcode.make(text, image_factory=SvgPathFillImage).to_string()
    return f"data:image/svg+xml;base64,{b64encode(drawing).decode()}"
