"""`SERVER` and the other words that give a wiki's addresses. None means that the site's address does not tell."""

from urllib.parse import quote, urlsplit

from smw_gardener.model.site import BadValue, Site

URL_FUNCTIONS = ("localurl", "fullurl", "canonicalurl")


def about_server(word: str, site: Site) -> str | None:
    """The value of SERVER, SERVERNAME, ARTICLEPATH, SCRIPTPATH or STYLEPATH."""
    try:
        address = urlsplit(site.article_url)
    except ValueError:
        return None
    if not address.scheme or not address.hostname:
        return None
    server = f"{address.scheme}://{address.netloc}"
    path = site.article_url[len(server) :]
    folder, script, _ = path.partition("/index.php")
    match word:
        case "SERVER":
            return server
        case "SERVERNAME":
            return address.hostname
        case "ARTICLEPATH" if path != "/$1":  # a main page at the root tells nothing about other pages
            return path
        case "SCRIPTPATH" if script:
            return folder
        case "STYLEPATH" if script:
            return f"{folder}/skins"
    return None


def url(function: str, site: Site, title: str, query: str = "") -> str | None:
    """The result of one of URL_FUNCTIONS."""
    try:
        page = site.page(title)
    except BadValue:
        return None
    # A colon in the main namespace may end an interwiki prefix, and an export lists none.
    if page.subobject or page.namespace < 0 or (not page.namespace and ":" in page.name):
        return None
    server, path = about_server("SERVER", site), about_server("SCRIPTPATH" if query else "ARTICLEPATH", site)
    if server is None or path is None:
        return None
    encoded = in_url(site.title(page))
    local = f"{path}/index.php?title={encoded}&{query}" if query else path.replace("$1", encoded)
    return local if function == "localurl" else server + local


def in_url(title: str) -> str:
    """Spells a title as MediaWiki does in an address."""
    return quote(title.replace(" ", "_"), safe=";@$!*(),/:")
