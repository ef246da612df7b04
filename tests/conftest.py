"""Fixtures that give a test a real wiki of its own. See docs/testing.md."""

import fcntl
import os
import shutil
from contextlib import ExitStack, closing
from pathlib import Path

import pytest

from servers import Proxy
from servers.local import DEBIAN_PACKAGE, SMW, Installation
from servers.remote import RemoteWiki


@pytest.fixture(scope="session", autouse=True)
def no_pywikibot_set_up(tmp_path_factory):
    """Keeps the developer's own pywikibot set-up, with its accounts and its throttle, out of the tests."""
    folder = tmp_path_factory.mktemp("pywikibot")
    (folder / "user-config.py").write_text("put_throttle = minthrottle = 0\n")
    (folder / "user-config.py").chmod(0o600)
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("PYWIKIBOT_DIR", str(folder))
        yield


@pytest.fixture(scope="session")
def wiki_scratch(tmp_path_factory):
    """A folder that all workers of this run share."""
    base = tmp_path_factory.getbasetemp()
    return base.parent if "PYTEST_XDIST_WORKER" in os.environ else base


@pytest.fixture(scope="session")
def installation(wiki_scratch):
    named = os.environ.get("SMW_GARDENER_TEST_MEDIAWIKI")
    code = Path(named).resolve() if named else DEBIAN_PACKAGE
    if (code / "api.php").is_file() and shutil.which("php"):
        mariadb = os.environ.get("SMW_GARDENER_TEST_MARIADB", "")
        with closing(Installation(code, wiki_scratch / "mediawiki", mariadb)) as found:
            yield found
    elif named:
        pytest.fail(f"SMW_GARDENER_TEST_MEDIAWIKI names {named}, but MediaWiki is not there or php is missing")
    else:
        yield None


@pytest.fixture
def new_wiki(installation, wiki_scratch):
    """Makes fresh wikis. `settings` is PHP for LocalSettings.php. ParserFunctions is always loaded.

    `apcu` makes APCu the main cache, or not. Left out, it follows SMW_GARDENER_TEST_APCU.
    """
    with ExitStack() as stack:
        running = [url] if (url := os.environ.get("SMW_GARDENER_TEST_URL")) else []

        def make(*, smw=True, language="en", private=False, settings="", extensions=(), apcu=None):
            wanted = ("ParserFunctions", *extensions, *([SMW] if smw else []))
            missing = [name for name in wanted if not installation.has(name)] if installation else ["MediaWiki"]
            if not missing:
                if apcu is None:
                    apcu = bool(os.environ.get("SMW_GARDENER_TEST_APCU"))
                if apcu and not installation.has_apcu:
                    pytest.skip("needs PHP's extension APCu: install php-apcu")
                wiki = installation.new_wiki(language, wanted, private, settings, apcu=apcu)
                return stack.enter_context(closing(wiki))
            if running and smw and language == "en" and not (private or settings or extensions or apcu):
                fcntl.flock(stack.enter_context((wiki_scratch / "remote.lock").open("w")), fcntl.LOCK_EX)
                return stack.enter_context(closing(RemoteWiki(running.pop())))
            return pytest.skip(f"needs an installed {missing[-1]}: set SMW_GARDENER_TEST_MEDIAWIKI (docs/testing.md)")

        yield make


@pytest.fixture
def smw(new_wiki):
    return new_wiki()


@pytest.fixture
def mediawiki(new_wiki):
    """A wiki without SMW."""
    return new_wiki(smw=False)


@pytest.fixture
def proxy_to():
    """Puts a Proxy in front of a wiki."""
    with ExitStack() as stack:
        yield lambda wiki: stack.enter_context(closing(Proxy(wiki.api_url)))
