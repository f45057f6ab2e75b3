// The umbrella tables.
#import "layout.typ": report
#report(json("data.json"), contents: false)
