local heap, size = {}, 0

local function push(value)
  local heap = heap
  size = size + 1
  local at = size
  while at > 1 do
    local parent = (at - at % 2) / 2
    if heap[parent] <= value then break end
    heap[at] = heap[parent]
    at = parent
  end
  heap[at] = value
end

local function pop()
  local heap = heap
  local least, value, at = heap[1], heap[size], 1
  size = size - 1
  local size = size
  while 2 * at <= size do
    local child = 2 * at
    if child < size and heap[child + 1] < heap[child] then child = child + 1 end
    if heap[child] >= value then break end
    heap[at] = heap[child]
    at = child
  end
  heap[at] = value
  return least
end

local seed, checksum = io.read('n'), 0
for _ = 1, 2 do
  while size < 200000 do
    seed = seed * 48271 % 2147483647
    push(seed)
  end
  while size > 0 do checksum = (checksum * 31 + pop()) % 1000000007 end
end
print(checksum)
