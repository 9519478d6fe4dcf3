\set season 'spring'

CREATE TABLE grafts (
  id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
  scion_id int REFERENCES scions,
  buds int NOT NULL,
  notes jsonb DEFAULT '{}'::jsonb
);

SELECT s.variety, count(*) FILTER (WHERE g.notes ? 'took') AS took
FROM grafts AS g
  JOIN scions AS s ON s.id = g.scion_id
WHERE g.buds > 2 AND g.season = :'season'
GROUP BY s.variety;

UPDATE trees SET vigour = vigour * 2
WHERE stock = ANY (ARRAY['quince', 'crab'])
RETURNING new.vigour;
