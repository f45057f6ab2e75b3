// A design's dossier. data.json holds the document: the same one that the web page shows.
#import "layout.typ": report
#report(json("data.json"), contents: true)
