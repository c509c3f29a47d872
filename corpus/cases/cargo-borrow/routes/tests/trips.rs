use routes::{minutes_between, Error};

#[test]
fn takes_the_quicker_way() {
    assert_eq!(minutes_between("a b 5\nb c 5\na c 12", "a", "c"), Ok(10));
    assert_eq!(minutes_between("a b 5", "b", "a"), Err(Error::NoRoute));
}
