#include <stdio.h>

struct account {
    int balance, refusals;
};

static void deposit(struct account *self, int amount) { self->balance += amount; }

static int withdraw(struct account *self, int amount) {
    if (amount > self->balance) {
        self->refusals++;
        return 0;
    }
    self->balance -= amount;
    return amount;
}

int main(void) {
    static struct account bank[256];
    int seed, total = 0;
    if (scanf("%d", &seed) != 1) return 1;
    for (int i = 0; i < 256; i++) deposit(&bank[i], 500);
    for (int i = 0; i < 5000000; i++) {
        seed = (seed * 75 + 74) % 65537;
        deposit(&bank[seed % 256], withdraw(&bank[seed / 257], seed / 200));
    }
    for (int i = 0; i < 256; i++) total += bank[i].refusals;
    printf("%d\n", total);
}
