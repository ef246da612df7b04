"""Tells an admin whether the bot can be trusted on a wiki. It saves and purges nothing.

examination   runs all checks, in order
findings      what a check gives
server        versions, the login, rights, rate limits, the job queue and caches; `init` runs these too
extensions    the extensions that bear on the bot
own_pages     the bot's templates and property pages
snapshot      what the bot's next pass would work with, and what it could not read
answers       the same facts by a second route, SMW's `action=ask`
statements    facts in a form in which all routes can be compared
comparison    the snapshot beside the answers, property by property
page_text     the snapshot beside the wikitext, which shows a store that is itself wrong
"""
