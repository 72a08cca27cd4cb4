// Simulates 512 copies of a gate netlist at once, one in each bit of a vector.
//
// sim/exhaustive-gates.ts writes the program: the number of slots, the flip-flops' inputs, the
// gates, then each port by name. A list is its length and its slots. Slots 0 and 1 are the
// constants, and the flip-flops' outputs follow them.
#pragma once
#include <algorithm>
#include <cstdint>
#include <istream>
#include <map>
#include <random>
#include <string>
#include <vector>

constexpr int LANE_WORDS = 8, LANES = 64 * LANE_WORDS;
using Lanes = uint64_t __attribute__((vector_size(8 * LANE_WORDS)));
using Slots = std::vector<uint32_t>;

inline Lanes everywhere(bool bit) { return Lanes{} - uint64_t{bit}; }

class Gates {
 public:
  // Every copy starts with other random registers.
  Gates(std::istream& program, uint64_t seed) {
    size_t slot_count;
    program >> slot_count;
    flip_flops = read_list(program);
    gates = read_list(program);
    for (std::string name; program >> name;) ports[name] = read_list(program);
    slots.resize(slot_count);
    latched.resize(flip_flops.size());
    std::mt19937_64 random(seed);
    for (Slot& slot : slots) {
      for (int word = 0; word < LANE_WORDS; word++) slot.lanes[word] = random();
    }
    for (int constant : {0, 1}) slots[constant].lanes = everywhere(constant);
  }

  const Slots& port(const char* name) const { return ports.at(name); }
  Lanes& operator[](uint32_t slot) { return slots[slot].lanes; }

  // A gate is five slots: output = (select ? high : low) ^ flip.
  void settle() {
    Slot* const at = slots.data();
    for (const uint32_t *gate = gates.data(), *end = gate + gates.size(); gate < end; gate += 5) {
      const Lanes select = at[gate[1]].lanes;
      at[gate[0]].lanes = ((select & at[gate[2]].lanes) | (~select & at[gate[3]].lanes)) ^ at[gate[4]].lanes;
    }
  }

  void clock() {
    for (size_t index = 0; index < latched.size(); index++) latched[index] = slots[flip_flops[index]];
    std::copy(latched.begin(), latched.end(), slots.begin() + 2);
  }

 private:
  // As a template's argument, a bare vector type would lose its alignment.
  struct alignas(sizeof(Lanes)) Slot {
    Lanes lanes;
  };

  static Slots read_list(std::istream& program) {
    size_t length;
    program >> length;
    Slots list(length);
    for (uint32_t& slot : list) program >> slot;
    return list;
  }

  Slots flip_flops, gates;
  std::map<std::string, Slots> ports;
  std::vector<Slot> slots, latched;
};
