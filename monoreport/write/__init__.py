"""Writing a design file: values with their units, keys as YAML, and changes to a text that keep its comments.

`values` formats every unit. `editor` changes a file, for the workbench and for `vary`. `whole_files` alone replaces a file
on the disk, and waits briefly for one that another program holds.
"""
