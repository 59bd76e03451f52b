// Runs every batch kernel on the same made-up fish, and prints a checksum of
// each one's results for tools/kernels.sh to compare. The argument is the name
// of the kernels to run.
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "batch.h"

enum { MOST = 200, ROOM = MOST + 2 * BATCH_PADDING };
enum { LENGTH, FEMALE, ASYMPTOTE, DECAY, TRAIT, SCORE, OUT, N_ARRAYS };

static const batch_kernels *batch;
static rng_lanes lanes;
static double values[N_ARRAYS][ROOM], *fish[N_ARRAYS];
static uint64_t checksum;

// FNV-1a
static void note_bytes(const void *data, size_t size) {
  for (size_t i = 0; i < size; i++) {
    checksum = (checksum ^ ((const unsigned char *)data)[i]) * 0x100000001b3;
  }
}

static void note(double x) {
  note_bytes(&x, sizeof x);
}

static void note_fish(int n) {
  note(n);
  for (int a = 0; a < N_ARRAYS; a++) {
    note_bytes(fish[a], n * sizeof(double));
  }
}

static void make_fish(int n) {
  static const interval ranges[N_ARRAYS] = {
      {50, 300}, {0, 1}, {300, 400}, {0.5, 0.9}, {0.5, 1.5}, {0, 2}, {-9, 9}};
  for (int a = 0; a < N_ARRAYS; a++) {
    fish[a] = values[a] + n % 4; // at every alignment
    batch->uniforms(&lanes, fish[a], n);
    batch->lines(fish[a], fish[a], ranges[a].lower,
                 ranges[a].upper - ranges[a].lower, n);
  }
  batch->toss(&lanes, fish[FEMALE], n % 5 == 0 ? 1 : 0.4, n);
}

static void random_numbers(int n) {
  float normal[ROOM];
  int even = (n / (2 * BATCH_LANES) + 1) * (2 * BATCH_LANES);
  batch->normals(&lanes, normal, even);
  note_bytes(normal, even * sizeof(float));
  const own_densities own = {fish[SCORE], {0.1, 1.5}, 0.8, -0.2};
  batch->lognormal(fish[OUT], normal, n % 2 ? &own : NULL, 120,
                   n % 7 == 0 ? 50 : 0.13, n);
  note(batch->count_tosses(&lanes, 0.57, n));
  note_fish(n);
}

static void deaths(int n) {
  const unsigned all = (1U << N_ARRAYS) - 1;
  const trait_survival by_trait = {n % 2 ? fish[TRAIT] : NULL,
                                   fish[LENGTH],
                                   {200, n % 3 ? INFINITY : 0},
                                   0.1,
                                   2,
                                   0.95};
  const logistic_chance by_length = {fish[LENGTH], 80, 0.05};
  note_fish(n = batch->keep_by_chance(&lanes, fish, all, 0.9, n));
  note_fish(n = batch->keep_by_trait(&lanes, fish, all, &by_trait, n));
  note_fish(n = batch->keep_by_length(&lanes, fish, all, &by_length, n));
  note_fish(batch->keep_below(fish, all, fish[SCORE], 1.2, n));
}

static void moving(int n) {
  const rising_chance rule = {fish[LENGTH], 0.01F, 0.002F, 0.5F};
  int32_t listed[ROOM];
  float length[ROOM], luck[ROOM];
  const shortlist out = {listed, 1000, length, luck};
  int found = batch->list_by_length(&lanes, &out, &rule, n);
  note_bytes(listed, found * sizeof *listed);
  note_bytes(length, n * sizeof *length);
  note_bytes(luck, n * sizeof *luck);
}

static void spawning(int n) {
  const spawning_rule rule = {fish[FEMALE],
                              fish[LENGTH],
                              fish[TRAIT],
                              n % 2 ? fish[SCORE] : NULL,
                              {100, 280}};
  n = batch->copy_females(fish[ASYMPTOTE], fish[DECAY], &rule, n);
  batch->powers(fish[SCORE], fish[ASYMPTOTE], 400, 250, 2.7, n);
  note_fish(n);
  note(batch->whole_total(fish[OUT], n));
  note_fish(n);
}

static void growth(int n) {
  const curve_ranges ranges = {
      {300, n % 5 ? 350 : 300}, {0.3, n % 3 ? 0.3 : 0.4}, {-0.3, -0.3}, 1, 0.9};
  batch->draw_curves(&lanes, fish[LENGTH], fish[ASYMPTOTE], fish[DECAY],
                     n % 2 ? fish[TRAIT] : NULL, &ranges, n);
  note_fish(n);
  batch->approach(fish[LENGTH], fish[ASYMPTOTE], fish[DECAY], n % 4 ? 1 : 0.7,
                  n);
  const own_densities own = {fish[SCORE], {0.1, 1.5}, 0.8, -0.2};
  batch->increment(fish[LENGTH], n % 2 ? &own : NULL, 0.2, -0.001, n);
  batch->exponentials(fish[SCORE], fish[OUT], 90, n);
  batch->reflect(fish[OUT], 5, n);
  note_fish(n);
}

static void census(int n) {
  note(batch->sum(fish[LENGTH], n));
  if (n > 0) {
    moments found = batch->describe(fish[OUT], n);
    note_bytes(&found, sizeof found);
  }
}

int main(int argc, char **argv) {
#ifdef EMULATED
  batch = &batch_avx512;
#else
  batch = choose_batch(argc < 2                         ? PORTABLE
                       : strcmp(argv[1], "avx512") == 0 ? AVX512
                       : strcmp(argv[1], "avx2") == 0   ? AVX2
                                                        : PORTABLE);
#endif
  if (argc < 2 || strcmp(argv[1], batch->name) != 0) {
    return 77; // this processor cannot run them
  }
  for (uint32_t i = 0; i < 4 * BATCH_LANES; i++) {
    lanes.state[i / BATCH_LANES][i % BATCH_LANES] = 0x9e3779b9 * (i + 1);
  }
  const struct {
    const char *name;
    void (*run)(int n);
  } jobs[] = {{"random numbers", random_numbers},
              {"deaths", deaths},
              {"moving", moving},
              {"spawning", spawning},
              {"growth", growth},
              {"census", census}};
  for (size_t j = 0; j < sizeof jobs / sizeof *jobs; j++) {
    checksum = 0xcbf29ce484222325;
    for (int n = 0; n <= MOST; n++) {
      make_fish(n);
      jobs[j].run(n);
    }
    printf("%08x%08x %s\n", (unsigned)(checksum >> 32), (unsigned)checksum,
           jobs[j].name);
  }
  return 0;
}
