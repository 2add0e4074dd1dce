function main:bool return and = false false <> true false end
