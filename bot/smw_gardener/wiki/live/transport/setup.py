"""What an admin's pywikibot set-up says about a wiki: its Site, its login and the bot's user agent."""

import logging
import os
from collections.abc import Iterator
from dataclasses import dataclass, field
from http.cookiejar import Cookie
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

from smw_gardener.model.errors import InputError
from smw_gardener.version import __version__
from smw_gardener.wiki.live.transport.library import quietly


@dataclass(frozen=True)
class Login:
    user: str
    password: str = field(repr=False)
    ldap_domain: str | None = None


class Setup:
    """With no user-config.py, it gives pywikibot's defaults, or what the calling script has made of them."""

    def __init__(self, pywikibot: Any) -> None:
        self._pywikibot = pywikibot
        self._config = pywikibot.config
        self.has_file = os.access(Path(self._config.base_dir, self._config.user_config_file), os.R_OK)
        with quietly():
            self._families = list(self._load_families())

    def site(self, api_url: str) -> Any:
        """The Site of a family file for this API, if there is one, or else a Site made from the address."""
        sites = [site for site in self._sites_on_host(api_url) if _api_path(site) == urlsplit(api_url).path]
        with_account = [site for site in sites if site.username()]
        if sites:
            return (with_account or sites)[0]
        family = self._pywikibot.family.AutoFamily("gardener", api_url)
        return self._new_site(family, family.code)

    def certificate_check(self, url: str) -> bool | str:
        """What a family file for this host says: whether to check its certificate, or against which CA file."""
        for site in self._sites_on_host(url):
            check: bool | str = site.verify_SSL_certificate()
            if check is not True:
                return check
        return True

    def login(self, site: Any) -> Login | None:
        """The entry of the password file for this site."""
        if not site.username():
            return None
        try:
            with quietly():
                manager = self._pywikibot.login.LoginManager(site=site, user=site.username())
        except OSError as error:
            raise InputError(f"pywikibot's password file cannot be read: {error}. Check password_file.") from None
        except (ValueError, TypeError, AttributeError):
            fault = f"pywikibot's password file {self._config.password_file} has a faulty line."
            raise InputError(f"{fault} Write each like ('Name', BotPassword('suffix', 'password')).") from None
        if not manager.password:
            return None
        return Login(manager.login_name, manager.password, site.family.ldapDomain or None)

    def saved_cookies(self, site: Any) -> list[Cookie]:
        """The session that `pwb login` has saved. It is only read."""
        if not site.username():
            return []
        jar = self._pywikibot.comms.http.PywikibotCookieJar()
        try:
            with quietly():
                jar.load(site.username(), ignore_discard=True)
        except PermissionError as error:
            raise InputError(f"pywikibot's saved session {error.filename} cannot be read. Check its owner.") from None
        return list(jar)

    def user_agent(self, site: Any) -> str:
        form = self._config.user_agent_format if self.has_file else "{pwb} {http_backend}"
        try:
            with quietly():
                return f"smw-gardener/{__version__} {self._pywikibot.comms.http.user_agent(site, form)}"
        except (LookupError, ValueError) as error:
            raise InputError(f"pywikibot's user_agent_format cannot be filled in ({error}). Mend it.") from None

    def _sites_on_host(self, url: str) -> Iterator[Any]:
        host = urlsplit(url).netloc.lower()
        for family in self._families:
            for code in family.langs:
                address = family.base_url(code, "")
                if host in address.lower() and urlsplit(address).netloc.lower() == host:  # Wikipedia has hundreds
                    yield self._new_site(family, code)

    def _new_site(self, family: Any, code: str) -> Any:
        # Not through pywikibot.Site(), which keeps every Site for good, and writes throttle.ctrl for one at exit.
        users = {**self._config.usernames.get("*", {}), **self._config.usernames.get(family.name, {})}
        with quietly():
            return self._pywikibot.site.BaseSite(code, family, users.get(code) or users.get("*"))

    def _load_families(self) -> Iterator[Any]:
        """The default family, those with an account, and the admin's own. Most that come with pywikibot are not."""
        files = self._config.family_files
        shipped = Path(self._pywikibot.__file__).with_name("families")
        with_account = [name for name, users in self._config.usernames.items() if users]
        own = [name for name, file in files.items() if Path(file).parent != shipped]
        for name in dict.fromkeys([self._config.family, *with_account, *own]):
            if name not in files:
                continue
            try:
                family = self._pywikibot.family.Family.load(name)
            except Exception as error:  # it is the admin's own code, which may raise anything
                message = "%s cannot be run (%s). It is left out until you mend it."
                logging.getLogger(__name__).warning(message, files[name], type(error).__name__)
            else:
                yield family


def _api_path(site: Any) -> str:
    return urlsplit(str(site.base_url(site.apipath()))).path
