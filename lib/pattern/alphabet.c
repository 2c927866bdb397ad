#include "pattern/alphabet.h"

#include <pthread.h>
#include <string.h>

/* By code, from 1. */
static const char dna_letters[] = "ACMGRSVTWYHKDBN";
static const char protein_letters[] = "ACDEFGHIKLMNPQRSTVWYUO*BZJX";
enum { AMINO_ACIDS = 22 };

static uint8_t lower_case(uint8_t letter)
{
    return letter >= 'A' && letter <= 'Z' ? letter | 0x20 : letter;
}

static void number_letters(am_alphabet *alphabet, const char *letters)
{
    for (alphabet->codes = 1; *letters; letters++, alphabet->codes++) {
        uint8_t letter = (uint8_t)*letters, code = (uint8_t)alphabet->codes;
        alphabet->code[letter] = alphabet->code[lower_case(letter)] = code;
        alphabet->letter[code] = letter;
        alphabet->members[code] = 1u << code;
    }
}

static void define_dna(am_alphabet *alphabet)
{
    number_letters(alphabet, dna_letters);
    alphabet->code['U'] = alphabet->code['u'] = alphabet->code['T'];
    for (unsigned code = 1; code < AM_DNA_CODES; code++) {
        alphabet->members[code] = 0;
        for (unsigned base = 1; base < AM_DNA_CODES; base *= 2)
            alphabet->members[code] |= code & base ? 1u << base : 0;
    }
}

static void define_protein(am_alphabet *alphabet)
{
    number_letters(alphabet, protein_letters);
    const uint8_t *code = alphabet->code;
    alphabet->members[code['B']] = 1u << code['D'] | 1u << code['N'];
    alphabet->members[code['Z']] = 1u << code['E'] | 1u << code['Q'];
    alphabet->members[code['J']] = 1u << code['I'] | 1u << code['L'];
    alphabet->members[code['X']] = ((1u << AMINO_ACIDS) - 1) << 1;
}

static void define_bytes(am_alphabet *alphabet, const am_text *sequences, size_t count)
{
    bool used[256] = {false};
    for (size_t i = 0; i < count; i++)
        for (size_t j = 0; j < sequences[i].length; j++) {
            uint8_t letter = (uint8_t)sequences[i].letters[j];
            used[alphabet->folds_case ? lower_case(letter) : letter] = true;
        }
    /* With all 256 values in use, none is left for code 0 to stand for. */
    alphabet->codes = memchr(used, false, sizeof used) != NULL;
    for (unsigned letter = 0; letter < 256; letter++)
        if (used[letter]) {
            alphabet->letter[alphabet->codes] = (uint8_t)letter;
            alphabet->code[letter] = (uint8_t)alphabet->codes++;
        }
    for (unsigned letter = 'A'; alphabet->folds_case && letter <= 'Z'; letter++)
        alphabet->code[letter] = alphabet->code[lower_case((uint8_t)letter)];
}

static void relate_codes(am_alphabet *alphabet)
{
    for (unsigned symbol = 1; symbol < alphabet->codes; symbol++)
        for (unsigned code = 1; code < alphabet->codes; code++) {
            uint32_t wanted = alphabet->members[symbol], found = alphabet->members[code];
            bool matches = alphabet->any ? (found & wanted) != 0 : (found & ~wanted) == 0;
            alphabet->accepts[symbol] |= (uint32_t)matches << code;
        }
}

/* By kind, and by whether any ambiguity matches. They are made once, since that takes longer than
 * compiling a primer does. */
static am_alphabet fixed_alphabets[2][2];

static void define_fixed_alphabets(void)
{
    for (uint32_t kind = AM_ALPHABET_DNA; kind <= AM_ALPHABET_PROTEIN; kind++)
        for (size_t any = 0; any < 2; any++) {
            am_alphabet *alphabet = &fixed_alphabets[kind][any];
            *alphabet = (am_alphabet){.kind = kind, .any = any, .folds_case = true};
            (kind == AM_ALPHABET_DNA ? define_dna : define_protein)(alphabet);
            relate_codes(alphabet);
        }
}

void am_alphabet_init(am_alphabet *alphabet, const am_pattern_options *options,
                      const am_text *sequences, size_t count)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    if (options->alphabet >= AM_ALPHABET_BYTES) {
        *alphabet = (am_alphabet){.kind = AM_ALPHABET_BYTES, .folds_case = options->ignore_case};
        define_bytes(alphabet, sequences, count);
        return;
    }
    pthread_once(&once, define_fixed_alphabets);
    *alphabet = fixed_alphabets[options->alphabet][options->text_ambiguity == AM_AMBIGUITY_ANY];
}

const char *am_alphabet_name(uint32_t kind)
{
    static const char *const names[] = {"dna", "protein", "bytes", "utf8"};
    return names[kind];
}

size_t am_alphabet_first_foreign(uint32_t kind, am_text sequence)
{
    if (kind == AM_ALPHABET_BYTES)
        return sequence.length;
    am_alphabet alphabet;
    am_alphabet_init(&alphabet, &(am_pattern_options){.alphabet = kind}, NULL, 0);
    size_t at = 0;
    while (at < sequence.length && alphabet.code[(uint8_t)sequence.letters[at]])
        at++;
    return at;
}
