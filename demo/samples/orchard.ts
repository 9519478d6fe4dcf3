// Plans a day of grafting in the orchard.
interface Scion {
  variety: string;
  buds: number;
}

const stock: Record<string, number> = { quince: 12, crab: 30 };

function graft<T extends { name: string }>(tree: T, scions: Scion[]): number {
  let taken = 0;
  for (const scion of scions) {
    if (scion.buds > 2) {
      taken += 1;
      console.log(tree.name, scion.variety);
    }
  }
  return taken;
}
