-- Plans a day of grafting in the orchard.
local stock = { quince = 12, crab = 30 }

local function graft(tree, scions)
  local taken = 0
  for _, scion in ipairs(scions) do
    if scion.buds > 2 then
      taken = taken + 1
      print(tree.name, scion.variety)
    end
  end
  return taken * tree.vigour
end

graft(trees[1], stock.scions)
