"""Gives the properties that describe a page's history the values that they would have if the bot had never saved.

They are worked out from the wiki's revisions, so a new state finds the same values as an old one.
"""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass

from smw_gardener.model.facts import Fact, prop
from smw_gardener.model.site import BadValue
from smw_gardener.model.values import USER, Boolean, Number, Page, Value
from smw_gardener.wiki.live.api import ApiError, Json
from smw_gardener.wiki.live.reading.context import Context
from smw_gardener.wiki.live.reading.drafts import Draft
from smw_gardener.wiki.live.store.facts import Stated
from smw_gardener.wiki.protocol import Revision

# Keys in SMW's store. Those with three underscores are of the extension Semantic Extra Special Properties.
_LAST_EDITOR, _IS_NEW, _REVISION_ID = "_LEDT", "_NEWP", "___REVID"
_REVISIONS, _EDITORS, _APPROVED = "___NREV", "___EUSER", "___APPROVED"
_LENGTH, _LINKS = "___PAGELGTH", "___LINKSTO"
_OF_THE_LAST_EDIT = {_LAST_EDITOR, _IS_NEW, _REVISION_ID}
_OF_ALL_EDITS = {_REVISIONS, _EDITORS, _APPROVED}
_OF_THE_APPROVAL = (_APPROVED, "___APPROVEDBY", "___APPROVEDDATE")
_EDIT_COUNTS = ("___USEREDITCNT", "___USEREDITCNTNS", "___USEREDITCNTNS_NS", "___USEREDITCNTNS_CNT")
_KEYS = (*_OF_THE_LAST_EDIT, _REVISIONS, _EDITORS, _LENGTH, _LINKS, *_OF_THE_APPROVAL, *_EDIT_COUNTS)
_QUERY_DURATION = prop("Query duration")

_DETAILS = {"prop": "revisions", "rvprop": "ids|timestamp|user|comment"}
_MAX_STEPS_BACK = 10


@dataclass(frozen=True)
class _Edit:
    revision: Revision
    parent: int

    @classmethod
    def read(cls, entry: Json) -> "_Edit":
        revision = Revision(entry["revid"], entry["timestamp"], entry.get("user", ""), entry.get("comment", ""))
        return cls(revision, entry.get("parentid", 0))


class _Subject:
    """One page, with those of its properties that are still to be corrected."""

    def __init__(self, draft: Draft, said: Stated, predicates: Mapping[str, Page]) -> None:
        self.draft, self.said = draft, said
        self.latest = _Edit(draft.reading.revision, draft.fetched.parent)
        stored = {fact.predicate for fact in said.facts}
        self.predicates = {key: predicate for key, predicate in predicates.items() if predicate in stored}

    def values(self, key: str) -> list[Value]:
        return [fact.value for fact in self.said.facts if fact.predicate == self.predicates.get(key)]

    def set(self, key: str, values: Iterable[Value]) -> None:
        """Does nothing if the wiki does not store that property."""
        if predicate := self.predicates.get(key):
            others = [fact for fact in self.said.facts if fact.predicate != predicate]
            self.said.facts = [*others, *(Fact(self.draft.page, predicate, value) for value in values)]

    def doubt(self, key: str, reason: str) -> None:
        if predicate := self.predicates.get(key):
            self.set(key, [])
            self.said.not_understood[predicate] = reason


def _having(subjects: list[_Subject], keys: set[str]) -> list[_Subject]:
    return [subject for subject in subjects if subject.predicates.keys() & keys]


class OwnSaves:
    def __init__(self, context: Context) -> None:
        self._context, self._api, self._account = context, context.api, context.info.account
        catalogue = context.cursor.catalogue
        self._predicates = {key: predicate for key in _KEYS if (predicate := catalogue.property(key))}
        self._set_on_saving = {*self._predicates.values(), *catalogue.of_extensions(), _QUERY_DURATION}

    def undo(self, batch: Iterable[tuple[Draft, Stated]]) -> None:
        """Changes the facts of each page in place."""
        subjects = [_Subject(draft, said, self._predicates) for draft, said in batch]
        for subject in subjects:
            self._keep_earlier_values(subject)
            self._correct_by_text(subject)
        for subject in self._edited_by_bot(_having(subjects, _OF_ALL_EDITS)):
            self._correct_totals(subject, list(self._history(subject)))
        for subject, edit in self._last_edits(_having(subjects, _OF_THE_LAST_EDIT)):
            self._correct_last_edit(subject, edit)

    def _is_own(self, edit: _Edit) -> bool:
        return edit.revision.is_by_bot(self._account)

    def _keep_earlier_values(self, subject: _Subject) -> None:
        """Right after the bot has changed the block, what extensions set stays as it was, and no request is needed.

        That also keeps a property that is unknown here, and changes with each save, from causing save after save.
        """
        draft, old = subject.draft, subject.draft.old
        if not old or draft.is_checked or not self._is_own(subject.latest):
            return
        if old.revision.id != subject.latest.parent or old.stamp != draft.reading.stamp:
            return
        names = {line.property for line in old.block.lines | draft.reading.block.lines if line.property}
        written = {self._context.cursor.catalogue.named(name) for name in names}
        kept = (self._set_on_saving - written) & {fact.predicate for fact in old.facts}
        subject.said.facts = [fact for fact in subject.said.facts if fact.predicate not in kept]
        subject.said.facts += [fact for fact in old.facts if fact.predicate in kept]
        subject.predicates = {key: each for key, each in subject.predicates.items() if each not in kept}

    def _correct_by_text(self, subject: _Subject) -> None:
        draft = subject.draft
        if draft.text != draft.fetched.document.text:
            subject.set(_LENGTH, [Number(float(len(draft.text.encode())))])
        if draft.reading.data_block.notices or draft.reading.data_block.shows_reasons:
            subject.doubt(_LINKS, "the wiki does not tell which of its links come from its data page")
        elif _LINKS in subject.predicates and (draft.stored_block.notices or draft.stored_block.shows_reasons):
            self._correct_links(subject)
        if draft.page == Page(USER, self._account):
            for key in _EDIT_COUNTS:
                subject.set(key, [])

    def _correct_links(self, subject: _Subject) -> None:
        """The block's warnings and reasons link to pages, so the wiki is asked for the links of the rest."""
        site, hub = self._context.info.site, self._context.schema.redirects.resolve
        try:
            reply = self._api.call("parse", title=site.title(subject.draft.page), text=subject.draft.text, prop="links")
            linked = {hub(site.page(link["title"])) for link in reply["parse"]["links"]}
        except (ApiError, BadValue):
            subject.doubt(_LINKS, "the wiki does not tell which of its links are not the bot's")
        else:
            subject.set(_LINKS, [page for page in subject.values(_LINKS) if page in linked])

    def _correct_last_edit(self, subject: _Subject, edit: _Edit | None) -> None:
        if edit is None:  # the bot made the page, and nobody else has edited it
            for key in _OF_THE_LAST_EDIT:
                subject.set(key, [])
            return
        subject.set(_IS_NEW, [Boolean(not edit.parent)])
        subject.set(_REVISION_ID, [Number(float(edit.revision.id))])
        if edit.revision.editor:
            subject.set(_LAST_EDITOR, [Page(USER, edit.revision.editor)])
        else:
            subject.doubt(_LAST_EDITOR, "the wiki hides the name of its last editor")

    def _correct_totals(self, subject: _Subject, history: list[_Edit]) -> None:
        own = [edit.revision for edit in history if self._is_own(edit)]
        counts = [count.value for count in subject.values(_REVISIONS) if isinstance(count, Number)]
        subject.set(_REVISIONS, [Number(max(0.0, count - len(own))) for count in counts])
        people = {edit.revision.editor for edit in history if not self._is_own(edit)}
        bots = {Page(USER, revision.editor) for revision in own if revision.editor not in people}
        bots |= {self._context.schema.redirects.resolve(page) for page in bots}
        subject.set(_EDITORS, [editor for editor in subject.values(_EDITORS) if editor not in bots])
        if any(Number(revision.id) in subject.values(_APPROVED) for revision in own):
            for key in _OF_THE_APPROVAL:
                subject.doubt(key, "its approved revision is the bot's, so the wiki no longer tells what was approved")

    def _edited_by_bot(self, subjects: list[_Subject]) -> list[_Subject]:
        """Those that the bot's account has ever edited. With no account, any page may have been."""
        if not (subjects and self._account):
            return subjects
        edited = set()
        pages = {}
        revisions = [subject.latest.revision.id for subject in subjects]
        for part in self._api.query(revids=revisions, prop="contributors|revisions", rvprop="ids", pclimit="max"):
            for entry in part.get("pages", ()):
                for revision in entry.get("revisions", ()):
                    pages[revision["revid"]] = entry["pageid"]
                if any(user["name"] == self._account for user in entry.get("contributors", ())):
                    edited.add(entry["pageid"])
        return [subject for subject in subjects if pages.get(subject.latest.revision.id) in edited]

    def _last_edits(self, subjects: list[_Subject]) -> Iterator[tuple[_Subject, _Edit | None]]:
        """The last edit of each page that is not the bot's. One request takes all pages a step back."""
        steps = [(subject, subject.latest) for subject in subjects]
        stuck: list[_Subject] = []
        for _ in range(_MAX_STEPS_BACK):
            yield from ((subject, edit) for subject, edit in steps if not self._is_own(edit))
            steps = [(subject, edit) for subject, edit in steps if self._is_own(edit)]
            if len(steps) <= 1:
                break
            parents = {edit.revision.id: edit for edit in self._edits(revids=[edit.parent for _, edit in steps])}
            stuck += [subject for subject, edit in steps if edit.parent not in parents]
            steps = [(subject, parents[edit.parent]) for subject, edit in steps if edit.parent in parents]
        for subject in [*stuck, *(subject for subject, _ in steps)]:
            yield subject, next((edit for edit in self._history(subject) if not self._is_own(edit)), None)

    def _history(self, subject: _Subject) -> Iterator[_Edit]:
        """Newest first, from the revision that was read."""
        title = self._context.info.site.title(subject.draft.page)
        return self._edits(titles=title, rvstartid=subject.latest.revision.id, rvlimit="max")

    def _edits(self, **which: object) -> Iterator[_Edit]:
        for part in self._api.query(**which, **_DETAILS):
            for entry in part.get("pages", ()):
                yield from map(_Edit.read, entry.get("revisions", ()))
