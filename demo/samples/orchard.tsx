// Shows what is to be grafted on one tree.
type Props = { tree: string; scions: string[] };

function Plan({ tree, scions }: Props) {
  const cuts = scions.length * 2;
  return (
    <section title={`${cuts} cuts`}>
      <h2>{tree}</h2>
      {scions.sort().map((scion) => <p key={scion}>{scion}</p>)}
    </section>
  );
}
