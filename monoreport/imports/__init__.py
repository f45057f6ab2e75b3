"""Other programs' models, to the text of a design file. `convert` is the way in, and these are the stages.

1. `reading` makes a neutral `model.Deck` of the file, through `nec*` or `maa*`. `disagreement` says why the file's own
   program may give another impedance.
2. `junctions` joins its wires into straight `runs`. `ground_contact` gives them a ground that a design can have, and
   `crossings` parts those that touch with no joint.
3. `source` takes the feed's own loads off the wires, with any network that `matching_links` finds.
4. `main_vertical` lists the choices of a radiator, and of the way in which it is fed.
5. For one choice, `shapes/` write keys into a `sketch`, with figures that `pen` rounds. `read_back` reads those keys.
6. `proof` checks that design against the runs: every wire, joint and load, the source and the ground, with nothing added.
   `attempts` repeats the last two stages, ever more plainly, until one passes.
7. `writing` gives its text. Each stage adds to the `notes` what it assumed or changed. They go in the opening comment,
   which `read/assumed.py` turns back into findings.
"""
