local Account = {}
Account.__index = Account

function Account:deposit(amount) self.balance = self.balance + amount end

function Account:withdraw(amount)
  if amount > self.balance then
    self.refusals = self.refusals + 1
    return 0
  end
  self.balance = self.balance - amount
  return amount
end

local bank, seed, total = {}, io.read('n'), 0
for i = 1, 256 do
  bank[i] = setmetatable({balance = 0, refusals = 0}, Account)
  bank[i]:deposit(500)
end
for _ = 1, 5000000 do
  seed = (seed * 75 + 74) % 65537
  bank[seed % 256 + 1]:deposit(bank[seed // 257 + 1]:withdraw(seed // 200))
end
for i = 1, 256 do total = total + bank[i].refusals end
print(total)
