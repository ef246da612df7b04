"""Why the bot could not talk to a wiki. Each cause is a type, and each message ends with its remedy."""

from smw_gardener.model.errors import WikiError

_SET_THE_LOGIN = "Set SMW_GARDENER_USER and SMW_GARDENER_PASSWORD"


class ConnectionFailure(WikiError):
    """The wiki could not be reached, or did not let the bot in. `fault` and `remedy` are whole sentences."""

    def __init__(self, fault: str, remedy: str) -> None:
        super().__init__(f"{fault} {remedy}")
        self.fault = fault
        self.remedy = remedy


class GaveUp(ConnectionFailure):
    """A request failed as often as `retries` allows."""

    def __init__(
        self, url: str, tries: int, reason: str, remedy: str = "Check that the wiki works, and run again."
    ) -> None:
        super().__init__(f"Gave up on {url} at try {tries}: {reason}.", remedy)
        self.reason = reason


class TimedOut(GaveUp):
    """The wiki took the request but did not finish it in time, by our clock, a gateway's or its own."""

    def __init__(self, url: str, tries: int, reason: str) -> None:
        remedy = 'Raise "timeout" in the config, or the time limit of the web server, or run when the wiki is quiet.'
        super().__init__(url, tries, reason, remedy)


class Unreachable(GaveUp):
    """No connection could be made, or it broke."""

    def __init__(self, url: str, tries: int, reason: str) -> None:
        super().__init__(url, tries, reason, "Check the address, the network and any proxy, and run again.")


class UntrustedCertificate(ConnectionFailure):
    def __init__(self, url: str, detail: str) -> None:
        super().__init__(
            f"The TLS certificate of {url} could not be verified ({detail}).",
            "If a private CA signed it, set REQUESTS_CA_BUNDLE to the file with that CA's certificate.",
        )


class NoApi(ConnectionFailure):
    def __init__(self, url: str) -> None:
        super().__init__(f"Found no MediaWiki API at {url}.", "Give the address of api.php from Special:Version.")


class HttpRefusal(ConnectionFailure):
    """The web server turned a request away before the wiki saw it."""

    def __init__(self, url: str, status: int, remedy: str = "Check the web server's rules.") -> None:
        super().__init__(f"{url} answered with HTTP {status}.", remedy)
        self.status = status


class HttpLoginNeeded(HttpRefusal):
    """HTTP 401: the web server has a login of its own, and got none or a wrong one."""

    def __init__(self, url: str) -> None:
        remedy = (
            "Its web server wants a login. Give the right one as https://name:password@host/, "
            'or under "authenticate" in pywikibot\'s user-config.py.'
        )
        super().__init__(url, 401, remedy)


class ProxyLoginNeeded(HttpRefusal):
    def __init__(self, url: str) -> None:
        remedy = "The proxy wants a login. Give the right one in its address: http://name:password@proxy:port/."
        super().__init__(url, 407, remedy)


class LoginNeeded(ConnectionFailure):
    """The wiki is private, and the bot has no account or no password for it."""

    def __init__(self, url: str) -> None:
        super().__init__(f"{url} needs a login.", f"{_SET_THE_LOGIN}.")


class LoginRefused(ConnectionFailure):
    """The wiki refused the login. `code` is MediaWiki's name for the reason, such as "login-throttled"."""

    def __init__(self, url: str, user: str, code: str, reason: str, remedy: str = "") -> None:
        remedy = remedy or f"{_SET_THE_LOGIN}, best to a bot password from Special:BotPasswords."
        how = f'as "{user}"' if user else "with OAuth"
        super().__init__(f"Could not log in to {url} {how}: {reason}", remedy)
        self.code = code


class WrongPassword(LoginRefused):
    """MediaWiki does not tell a wrong password from a wrong name."""


class LoginNeedsWriteApi(LoginRefused):
    """On MediaWiki 1.39, logging in takes the right "writeapi", which some wikis deny to visitors."""

    def __init__(self, url: str, user: str) -> None:
        reason = 'Visitors lack the right "writeapi", which logging in takes.'
        remedy = "Set $wgGroupPermissions['*']['writeapi'] = true; in LocalSettings.php. It does not let them edit."
        super().__init__(url, user, "writeapidenied", reason, remedy)


class OAuthRefused(LoginRefused):
    def __init__(self, url: str, code: str, reason: str) -> None:
        remedy = 'Check the four keys under "authenticate" in user-config.py, and the clock of this machine.'
        super().__init__(url, "", code, reason, remedy)
