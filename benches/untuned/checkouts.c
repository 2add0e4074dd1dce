#include <stdio.h>

typedef struct { int seed; } Dice;
typedef struct { int items[16], first, count, served, waited; } Checkout;

static int roll(Dice *dice, int sides) {
  dice->seed = dice->seed * 171 % 30269;
  return dice->seed % sides + 1;
}

static int length(const Checkout *lane) { return lane->count; }

static void join(Checkout *lane, int basket) {
  int last = lane->first + lane->count;
  if (last >= 16) last -= 16;
  lane->items[last] = basket;
  lane->count++;
}

static void tick(Checkout *lane) {
  if (lane->count > 0) {
    lane->waited += lane->count - 1;
    if (--lane->items[lane->first] == 0) {
      if (++lane->first == 16) lane->first = 0;
      lane->count--;
      lane->served++;
    }
  }
}

int main(void) {
  Dice dice;
  Checkout lanes[6] = {0};
  int lost = 0, served = 0, waited = 0;
  if (scanf("%d", &dice.seed) != 1) return 1;
  for (int time = 0; time < 360000; time++) {
    if (roll(&dice, 100) <= 56) {
      int best = 0;
      for (int i = 1; i < 6; i++)
        if (length(&lanes[i]) < length(&lanes[best])) best = i;
      if (length(&lanes[best]) < 5) join(&lanes[best], roll(&dice, 20));
      else lost++;
    }
    for (int i = 0; i < 6; i++) tick(&lanes[i]);
  }
  for (int i = 0; i < 6; i++) {
    served += lanes[i].served;
    waited += lanes[i].waited;
  }
  printf("%d\n%d\n%d\n", served, waited, lost);
  return 0;
}
