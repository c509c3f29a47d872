namespace store {

template <typename Key, typename Value>
struct Entry {
  Key key{};
  Value value{};
  unsigned long lastUse = 0;
};

template <typename Key, typename Value, int Slots = 4>
class Cache {
 public:
  explicit Cache(Value missing) : clock_(1), missing_(missing) {}

  void put(const Key& key, const Value& value) {
    Entry<Key, Value>* oldest = &entries_[0];
    for (auto& entry : entries_) {
      if (entry.lastUse < oldest->lastUse) oldest = &entry;
    }
    *oldest = {key, value, clock_++};
  }

  const Value& get(const Key& key) {
    for (auto& entry : entries_) {
      if (entry.lastUse != 0 && entry.key == key) {
        entry.lastUse = clock_++;
        return entry.value;
      }
    }
    return missing_;
  }

  template <typename Predicate>
  int countIf(Predicate matches) const {
    int count = 0;
    for (const auto& entry : entries_) count += matches(entry.value) ? 1 : 0;
    return count;
  }

 private:
  Entry<Key, Value> entries_[Slots];
  Value missing_;
  unsigned long clock_;
};

}  // namespace store

int main() {
  store::Cache<char, double> prices(-1.0);
  prices.put('a', 2.5);
  prices.put('b', 4.0);
  const double limit = prices.get('a');
  return prices.countIf([limit](double price) { return price > limit; });
}
