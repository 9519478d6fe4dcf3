-- Which varieties took best this spring?
SELECT s.variety, count(*) AS grafts
FROM grafts AS g
  JOIN scions AS s ON s.id = g.scion_id
WHERE g.buds > 2 AND g.season = 'spring'
GROUP BY s.variety
ORDER BY grafts DESC;

UPDATE trees
SET vigour = vigour * 2
WHERE stock IN ('quince', 'crab');
