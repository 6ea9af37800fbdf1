fn main() {
    diameter_dict::compile("dictionaries/shop.xml");
}
