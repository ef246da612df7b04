<?php
// Added to what the installer wrote. This wiki is for trials and tests only.
wfLoadExtension( 'ParserFunctions' );
wfLoadExtension( 'SemanticMediaWiki' );

$wgPingback = $wgEnableEmail = false;
$wgRateLimits = $wgPasswordAttemptThrottle = [];
// start-wiki.sh runs the jobs. With no cache, the API tells the true length of their queue.
$wgJobRunRate = 0;
$wgMainCacheType = CACHE_NONE;
