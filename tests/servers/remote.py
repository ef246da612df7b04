"""A throw-away wiki that is already running. Each test starts by deleting its pages."""

import os
import time

import pytest

from servers.client import ADMIN, BOT, EDITOR, WikiClient

SITE_NAME = "TestWiki"


class RemoteWiki(WikiClient):
    def __init__(self, api_url):
        admin = (
            os.environ.get("SMW_GARDENER_TEST_USER", ADMIN[0]),
            os.environ.get("SMW_GARDENER_TEST_PASSWORD", ADMIN[1]),
        )
        super().__init__(api_url, admin, BOT)
        self._edits_before = {}
        info = self.query(meta="siteinfo", siprop="general|namespaces")
        if info["general"]["sitename"] != SITE_NAME:
            pytest.fail(f"The tests delete every page, so they only use a wiki whose $wgSitename is {SITE_NAME}.")
        self._add_accounts()
        for space in info["namespaces"].values():
            if space["id"] >= 0 and space.get("canonical") not in ("MediaWiki", "smw/schema"):
                self._empty(space["id"])
        self.run_jobs()
        self._edits_before = {user: self.edit_count(user) for user, _ in (BOT, EDITOR)}

    def _add_accounts(self):
        tokens = self.query(meta="tokens", type="createaccount|userrights")["tokens"]
        for user, password in (BOT, EDITOR):
            if self.query(list="users", ususers=user)["users"][0].get("missing"):
                form = {"username": user, "password": password, "retype": password, "createreturnurl": self.url}
                self.api("createaccount", createtoken=tokens["createaccounttoken"], **form)
        self._post(self._session("Admin")[0], "userrights", user=BOT[0], add="bot", token=tokens["userrightstoken"])

    def _empty(self, namespace):
        while pages := self.query(list="allpages", apnamespace=namespace, aplimit="max")["allpages"]:
            for page in pages:
                self.delete(page["title"])

    def edit_count(self, user="Gardener"):
        return super().edit_count(user) - self._edits_before.get(user, 0)

    def run_jobs(self):
        """Waits for the wiki's job runner. A job that is running is not counted, so one empty queue is not enough."""
        calm = 0
        for _ in range(600):
            calm = 0 if self.query(meta="siteinfo", siprop="statistics")["statistics"]["jobs"] else calm + 1
            if calm == 3:
                return
            time.sleep(0.5)
        raise AssertionError("the job queue does not empty; the wiki needs runJobs.php in a loop")

    def configure(self, *arguments, **options):
        pytest.skip("needs access to the wiki's server: set SMW_GARDENER_TEST_MEDIAWIKI")

    sql = maintain = expire_logins = undone_afterwards = configure

    def clear_cache(self):
        """A running wiki must have no cache that its jobs cannot reach, so there is nothing to do."""

    count_jobs_afresh = clear_cache
