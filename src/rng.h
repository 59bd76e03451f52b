// Random streams: xoshiro128++ (Blackman and Vigna 2021, ACM Transactions on
// Mathematical Software) and the distributions drawn from it.
#ifndef TROUTPOP_RNG_H
#define TROUTPOP_RNG_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
  uint32_t state[4];
} rng;

// Starts the stream that belongs to one purpose within one replicate.
void rng_seed(rng *stream, int seed, int replicate, int purpose);

// Keys for streams that can be had in any order: one for a purpose within a
// replicate, and from that one for each occasion.
uint64_t rng_key(int seed, int replicate, int purpose);

static const uint64_t rng_golden = 0x9e3779b97f4a7c15;

// The SplitMix64 finaliser, a bijection that spreads each bit over all 64.
static inline uint64_t rng_scramble(uint64_t x) {
  x = (x ^ (x >> 30)) * 0xbf58476d1ce4e5b9;
  x = (x ^ (x >> 27)) * 0x94d049bb133111eb;
  return x ^ (x >> 31);
}

static inline uint64_t rng_key_for(uint64_t key, uint64_t occasion) {
  return rng_scramble(key + rng_golden * rng_scramble(occasion));
}

// The next 64 random bits from a key, which it advances.
static inline uint64_t rng_keyed_bits(uint64_t *key) {
  return rng_scramble(*key += rng_golden);
}

// A uniform from 52 of them.
static inline double rng_keyed_uniform(uint64_t *key) {
  return ((double)(int64_t)(rng_keyed_bits(key) >> 12) + 0.5) * 0x1p-52;
}

static inline uint32_t rng_rotate(uint32_t x, int bits) {
  return (x << bits) | (x >> (32 - bits));
}

static inline uint32_t rng_next(rng *stream) {
  uint32_t *s = stream->state;
  uint32_t result = rng_rotate(s[0] + s[3], 7) + s[0];
  uint32_t shifted = s[1] << 9;
  s[2] ^= s[0];
  s[3] ^= s[1];
  s[1] ^= s[2];
  s[0] ^= s[3];
  s[2] ^= shifted;
  s[3] = rng_rotate(s[3], 11);
  return result;
}

// 52 random bits, strictly between 0 and 1.
static inline double rng_uniform(rng *stream) {
  int64_t high = rng_next(stream) >> 6;
  int64_t low = rng_next(stream) >> 6;
  return ((double)(high << 26 | low) + 0.5) * 0x1p-52;
}

// A whole number from 0 to n - 1.
static inline int rng_index(rng *stream, int n) {
  return (int)(rng_uniform(stream) * n);
}

// Selection sampling: called once for each of `left` candidates, with a fresh
// uniform, it chooses exactly `wanted` of them, all equally likely.
static inline bool rng_selects(double uniform, int *wanted, int *left) {
  bool chosen = uniform * (*left)-- < *wanted;
  *wanted -= chosen;
  return chosen;
}

// The standard normal value that has this share of all values below it.
double normal_quantile(double share);

// Uses exactly one uniform.
double rng_normal(rng *stream);

// `size` is a whole number below 2^53. A probability outside 0 to 1 is taken
// as the nearer limit, and NaN as 0.
double rng_binomial(rng *stream, double size, double probability);

// The same draw for each of `n` sizes, with less work. Returns their total.
double rng_binomials(rng *stream, const double *sizes, int n,
                     double probability, double *out);

// The limit of a binomial: each of very many has a tiny chance.
static inline double rng_poisson(rng *stream, double mean) {
  return rng_binomial(stream, 0x1p40, mean * 0x1p-40);
}

#endif
