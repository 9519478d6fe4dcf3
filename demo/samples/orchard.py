# Plans a day of grafting in the orchard.
STOCK = {"quince": 12, "crab": 30}


def graft(tree, scions):
    taken = 0
    for scion in scions:
        if scion.buds > 2:
            taken += 1
            print(tree.name, scion.variety, f"{taken:>3}")
    return taken * tree.vigour
