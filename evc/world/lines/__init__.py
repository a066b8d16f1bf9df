"""From what an engineer knows about a line to its balise groups and RBCs (docs/lines.md).

`plan` is the file, `route` the same on ETCS's grid, `placing` finds the places of the groups, `reach` the
length of the authorities, `description` what is told of the track, and `layout` makes the telegrams.
"""
