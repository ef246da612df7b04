"""SMW's store: what it holds about a page, as facts.

routes    chooses between the two ways to ask
turtle    reads the bulk export, Special:ExportRDF
browse    reads the reply of smwbrowse, which is exact but takes a request for each page
stored    the one shape that both give
facts     turns that shape into typed facts
"""
