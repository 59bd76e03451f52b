// An individual-based model from R's list. R has checked the biology; this
// checks all that memory safety rests on.
#include <float.h>
#include <limits.h>
#include <string.h>

#include "call_ibm.h"

enum { MOST_FISH = 100000000 };

static const law *find_law(SEXP part, const law *table, const char *part_name) {
  SEXP name = list_element(part, "law");
  if (TYPEOF(name) == STRSXP && XLENGTH(name) == 1) {
    for (const law *one = table; one->name != NULL; one++) {
      if (strcmp(one->name, CHAR(STRING_ELT(name, 0))) == 0) {
        return one;
      }
    }
  }
  Rf_error("The law of `%s` is unknown.", part_name);
}

// The lower limits of all ages, then the upper ones.
static parameter read_parameter(SEXP part, const char *name) {
  SEXP limits = list_element(part, name);
  const double *values = check_doubles(limits, name, ANY_LENGTH);
  R_xlen_t n = XLENGTH(limits) / 2;
  if (n < 1 || n > MAX_AGE || XLENGTH(limits) % 2 != 0) {
    Rf_error("`%s` must hold 1 to %d intervals.", name, MAX_AGE);
  }
  for (R_xlen_t i = 0; i < n; i++) {
    if (!(values[i] <= values[n + i])) {
      Rf_error("`%s` has a missing or reversed interval.", name);
    }
  }
  return (parameter){(int)n, values, values + n};
}

static founder_table read_founders(SEXP founders, int first_age, int max_age) {
  SEXP age = list_element(founders, "age");
  founder_table table = {.age = check_integers(age, "age", ANY_LENGTH)};
  table.n = Rf_length(age);
  table.oldest =
      check_integers(list_element(founders, "oldest"), "oldest", table.n);
  SEXP traits = list_element(founders, "traits");
  table.traits = check_doubles(traits, "traits", ANY_LENGTH);
  table.n_traits = Rf_length(traits);
  if (table.n_traits == 0) {
    Rf_error("`founder_traits` is empty.");
  }
  table.fewest =
      check_integers(list_element(founders, "fewest"), "fewest", table.n);
  table.most = check_integers(list_element(founders, "most"), "most", table.n);
  table.length =
      check_doubles(list_element(founders, "length_mm"), "length_mm", table.n);
  table.female_share = check_doubles(list_element(founders, "female_share"),
                                     "female_share", table.n);
  for (int g = 0; g < table.n; g++) {
    if (table.age[g] < first_age || table.oldest[g] < table.age[g] ||
        table.oldest[g] > max_age || table.fewest[g] < 0 ||
        table.most[g] < table.fewest[g] || table.most[g] > MOST_FISH) {
      Rf_error("Row %d of `founders` has an impossible age or number.", g + 1);
    }
  }
  return table;
}

void read_ibm_model(SEXP model, ibm_model *result) {
  const char *names[N_PARTS] = {"growth",      "survival",    "reproduction",
                                "recruitment", "disturbance", "trait"};
  const law *tables[N_PARTS] = {growth_laws,       survival_laws,
                                reproduction_laws, recruitment_laws,
                                disturbance_laws,  trait_laws};
  for (int p = 0; p < N_PARTS; p++) {
    SEXP part = list_element(model, names[p]);
    const law *found = find_law(part, tables[p], names[p]);
    result->laws[p] = found;
    for (int i = 0; found->parameters[i] != NULL; i++) {
      result->parameters[p][i] = read_parameter(part, found->parameters[i]);
    }
  }
  result->area =
      check_double(list_element(model, "area_m2"), "area_m2", DBL_MIN, DBL_MAX);
  result->female_share =
      check_double(list_element(model, "female_share"), "female_share", 0, 1);
  result->max_age =
      check_integer(list_element(model, "max_age"), "max_age", 1, MAX_AGE);
  result->max_fish =
      check_integer(list_element(model, "max_fish"), "max_fish", 1, MOST_FISH);
  result->extinct_below = check_integer(list_element(model, "extinct_below"),
                                        "extinct_below", 0, MOST_FISH);
  result->unseen_factor = 1 + check_integer(list_element(model, "females_only"),
                                            "females_only", 0, 1);
  result->first_age =
      check_integer(list_element(model, "first_age"), "first_age", 0, 1);
  if (result->first_age == 0 && !result->laws[GROWTH]->has_age_0) {
    Rf_error("`first_age` must be 1 with this law of growth.");
  }
  result->founders = read_founders(list_element(model, "founders"),
                                   result->first_age, result->max_age);
}
