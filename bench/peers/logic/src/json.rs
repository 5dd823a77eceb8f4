use indexmap::IndexSet;
use serde::{Deserialize, Serialize};
use serde_json::Value;

/// Keeps the order of its keys, as a JavaScript object does.
type Object = indexmap::IndexMap<String, Value>;

#[derive(Deserialize)]
struct Item {
    price: f64,
    quantity: f64,
}

#[derive(Deserialize)]
struct Order {
    items: Vec<Item>,
    #[serde(default)]
    discount: f64,
}

pub fn basket_total(document: String) -> f64 {
    let order: Order = serde_json::from_str(&document).expect("an order");
    let costs = order.items.iter().map(|item| item.price * item.quantity);
    costs.sum::<f64>() * (1.0 - order.discount)
}

pub fn missing_fields(document: String) -> Vec<String> {
    let object: Object = serde_json::from_str(&document).expect("an object");
    let missing = object.into_iter().filter(|(_, value)| value.is_null());
    missing.map(|(key, _)| key).collect()
}

#[derive(Serialize)]
struct Tagged<'a> {
    title: String,
    tags: IndexSet<&'a String>,
    count: usize,
}

pub fn tags_as_json(title: String, tags: Vec<String>) -> String {
    let (count, tags) = (tags.len(), tags.iter().collect());
    serde_json::to_string(&Tagged { title, tags, count }).expect("plain data")
}

pub fn without_field(document: String, key: String) -> String {
    let mut object: Object = serde_json::from_str(&document).expect("an object");
    object.shift_remove(&key);
    serde_json::to_string(&object).expect("plain data")
}
