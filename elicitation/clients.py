"""Who is calling, as far as the network can tell."""

from ipaddress import IPv6Address, IPv6Network, ip_address

from django.conf import settings
from django.http import HttpRequest


def client_address(request: HttpRequest) -> str:
    """The address that the outermost of our proxies saw, or the peer's if there are none.

    Each proxy appends to ``X-Forwarded-For``. Whatever stands before that is the client's own word.
    """
    peer: str = request.META.get("REMOTE_ADDR", "")
    hops = [*request.headers.get("X-Forwarded-For", "").split(","), peer]
    proxies = settings.HEPWISE_PROXIES
    return (_subscriber(hops[-1 - proxies]) if proxies < len(hops) else "") or _subscriber(peer)


def _subscriber(hop: str) -> str:
    """An address without its port, or ``""``. In IPv6 one subscriber holds a whole network."""
    text = hop.strip()
    if text.startswith("[") or text.count(":") == 1:
        text = text.removeprefix("[").partition("]" if text.startswith("[") else ":")[0]
    try:
        address = ip_address(text)
    except ValueError:
        return ""
    if isinstance(address, IPv6Address):
        return str(address.ipv4_mapped or IPv6Network((int(address), 64), strict=False))
    return str(address)
