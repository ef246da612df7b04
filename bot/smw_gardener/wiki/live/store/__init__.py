"""SMW's store: what it holds about a page, as facts.

routes         chooses between the two ways to ask
bulk           fetches the bulk export, Special:ExportRDF
turtle         reads it
alterations    tells where it may have altered a value
sample         checks it against smwbrowse
browse         reads the reply of smwbrowse, which is exact but takes a request for each page
properties     asks for the names and types of the properties that SMW and its extensions define
stored         the one shape that both routes give
facts          turns that shape into typed facts
"""
