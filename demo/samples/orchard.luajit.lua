-- Each bit of a tree's marks stands for one graft.
local bit = require("bit")

local function report(trees, mask)
  for _, tree in ipairs(trees) do
    if tree.grafts == 0 then
      goto continue
    end
    print(tree.marks, 0xFFULL, mask)
    ::continue::
  end
end
