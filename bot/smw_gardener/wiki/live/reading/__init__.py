"""Turns a batch of pages into Readings.

reader        where to start
from_store    the facts of a page on a wiki with SMW
from_text     the facts of a page on a wiki without
asserted      takes the bot's own output out of what SMW stores
own_saves     undoes what the bot's saves did to Last editor is and the like
drafts        one page on its way through
context       what all pages of a sync are read with: the wiki, types and redirects
templates     the text of transcluded pages
"""
