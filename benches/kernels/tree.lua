local function insert(node, key)
  if not node then return {key = key, left = false, right = false} end
  if key < node.key then node.left = insert(node.left, key) else node.right = insert(node.right, key) end
  return node
end

local function depth(node, key)
  local steps = 0
  while node do
    if key == node.key then return steps end
    if key < node.key then node = node.left else node = node.right end
    steps = steps + 1
  end
  return steps
end

local function next(seed) return (seed * 75 + 74) % 65537 end

local seed, root, total = io.read('n'), false, 0
for _ = 1, 4000 do
  seed = next(seed)
  root = insert(root, seed)
end
for _ = 1, 600000 do
  seed = next(seed)
  total = total + depth(root, seed)
end
print(total)
