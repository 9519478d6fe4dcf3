// Plans a day of grafting in the orchard.
const stock = { quince: 12, crab: 30 };

function graft(tree, scions) {
  let taken = 0;
  for (const scion of scions) {
    if (scion.buds > 2 && /^[a-z]+$/.test(scion.variety)) {
      taken += 1;
      console.log(tree.name, scion.variety);
    }
  }
  return <b title={`${taken} taken`}>{tree.name}</b>;
}
