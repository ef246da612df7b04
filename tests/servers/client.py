"""What the people on a wiki do, and what they see, through its API."""

import json
from xml.sax.saxutils import escape

import requests

ADMIN = ("Admin", "admin-test-password")
EDITOR = ("Editor", "editor-test-password")
BOT = ("Gardener", "gardener-test-password")
BOT_PASSWORD = ("Gardener@bot", "gardenerbotpassword0123456789abc")


class WikiClient:
    """A subclass knows where the wiki runs, and adds `run_jobs`, `configure` and `sql`."""

    def __init__(self, api_url, admin=ADMIN, bot=BOT_PASSWORD):
        self.api_url = api_url
        self.url = api_url.removesuffix("/api.php")
        self.user, self.password = bot
        self._passwords = dict([EDITOR, BOT]) | {"Admin": admin[1]}
        self._admin = admin[0]
        self._sessions = {}

    @property
    def env(self):
        """The environment that logs the bot in."""
        return {"SMW_GARDENER_USER": self.user, "SMW_GARDENER_PASSWORD": self.password}

    def api(self, action, *, by="Admin", files=None, **params):
        session, token = self._session(by)
        return self._post(session, action, files, **params, token=token)

    def attempt(self, action, *, by="Admin", **params):
        """As `api`, but a refusal is returned, under "error"."""
        session, token = self._session(by)
        return self._send(session, action, None, **params, token=token)

    def query(self, **params):
        return self.api("query", **params).get("query", {})

    def put(self, title, text, *, by="Editor", summary="", **params):
        """Saves a page, and returns the id of the new revision."""
        result = self.api("edit", by=by, title=title, text=text, summary=summary, **params)["edit"]
        assert result["result"] == "Success", result
        return result.get("newrevid")

    def fill(self, pages):
        """Saves the pages, with properties and templates settled before the pages that use them."""
        first = [title for title in pages if title.startswith(("Property:", "Template:", "Module:"))]
        for titles in (first, [title for title in pages if title not in first]):
            for title in titles:
                self.put(title, pages[title], by="Admin" if title.startswith("MediaWiki:") else "Editor")
            if titles:
                self.run_jobs()

    def fill_soundly(self, pages):
        """Like `fill`, for a test that never purges. With APCu, `fill` leaves old types in the web server's cache."""
        self.fill(pages)

    def text(self, title):
        """The page's text, or None if it does not exist."""
        page = self.query(titles=title, prop="revisions", rvprop="content", rvslots="main")["pages"][0]
        return page["revisions"][0]["slots"]["main"]["content"] if "revisions" in page else None

    def revisions(self, title):
        """Newest first, each with revid, user, comment and timestamp."""
        return self.query(titles=title, prop="revisions", rvlimit="max")["pages"][0].get("revisions", [])

    def move(self, old, new, *, redirect=True):
        self.api("move", **{"from": old, "to": new}, noredirect=None if redirect else 1)

    def delete(self, title):
        self.api("delete", title=title)

    def undelete(self, title):
        self.api("undelete", title=title)

    def protect(self, title, level="sysop", *, cascade=False):
        """The level "all" lifts the protection."""
        self.api("protect", title=title, protections=f"edit={level}", cascade=1 if cascade else None)

    def approve(self, title, revision=None):
        """Approves a revision, by default the latest. Needs the extension Approved Revs."""
        self.api("approve", revid=revision or self.revisions(title)[0]["revid"])

    def import_pages(self, pages, timestamp="2020-01-01T00:00:00Z"):
        """Imports the texts as they are: signatures and subst: stay unexpanded."""
        self.import_xml(self.export_of(pages, timestamp))

    @staticmethod
    def export_of(pages, timestamp="2020-01-01T00:00:00Z"):
        body = "".join(
            f"<page><title>{escape(title)}</title><revision><timestamp>{timestamp}</timestamp>"
            f"<contributor><username>Editor</username></contributor><text>{escape(text)}</text></revision></page>"
            for title, text in pages.items()
        )
        return f'<mediawiki xmlns="http://www.mediawiki.org/xml/export-0.10/">{body}</mediawiki>'

    def import_xml(self, xml):
        self.api("import", files={"xml": ("pages.xml", xml.encode())}, interwikiprefix="other", assignknownusers=1)

    def ask(self, query):
        """The titles that SMW answers with."""
        return set(self.api("ask", query=f"{query}|limit=5000")["query"]["results"])

    def browse(self, title):
        """What SMW's store holds about a page or `Page#subobject`: each property's values in SMW's own form."""
        title, _, subobject = title.partition("#")
        params = json.dumps({"subject": title, "ns": 0, "subobject": subobject.replace(" ", "_")})
        data = self.api("smwbrowse", browse="subject", params=params)["query"]["data"]
        return {
            entry["property"]: [item["item"] for item in entry["dataitem"]]
            for entry in data
            if entry.get("direction") != "inverse"
        }

    def edit_count(self, user="Gardener"):
        """How many revisions the user has saved."""
        return self.query(list="users", ususers=user, usprop="editcount")["users"][0]["editcount"]

    def close(self):
        for session, _ in self._sessions.values():
            session.close()
        self._sessions.clear()

    def _session(self, user):
        if user not in self._sessions:
            session = requests.Session()
            session.trust_env = False
            token = self._post(session, "query", meta="tokens", type="login")["query"]["tokens"]["logintoken"]
            name = self._admin if user == "Admin" else user
            login = self._post(session, "login", lgname=name, lgpassword=self._passwords[user], lgtoken=token)
            assert login["login"]["result"] == "Success", login
            self._sessions[user] = session, self._post(session, "query", meta="tokens")["query"]["tokens"]["csrftoken"]
        return self._sessions[user]

    def _post(self, session, action, files=None, **params):
        reply = self._send(session, action, files, **params)
        assert "error" not in reply, reply["error"]
        return reply

    def _send(self, session, action, files, **params):
        data = {"action": action, "format": "json", "formatversion": 2, **params}
        return session.post(self.api_url, data, files=files, timeout=300).json()
