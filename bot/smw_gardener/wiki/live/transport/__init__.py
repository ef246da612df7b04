"""Sends single requests through pywikibot. `api` decides what to do when one fails.

library    imports pywikibot, and keeps it from taking over the process
setup      what an admin's pywikibot set-up says about a wiki
throttle   the pace of requests
sending    one request, and its reply or the reason why none came

Requests go through `pywikibot.comms.http`, below `APISite` and `api.Request`. Those two send requests of their own,
prompt, keep files, log the password, and send a failed save again without looking whether it landed.
"""

from smw_gardener.wiki.live.transport.sending import NoReply, NoReplyInTime, Transport
from smw_gardener.wiki.live.transport.setup import Login

__all__ = ["Login", "NoReply", "NoReplyInTime", "Transport"]
