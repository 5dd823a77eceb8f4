use indexmap::IndexMap;
use serde::Deserialize;
use serde_json::{Map, Value};

fn flatten_into(flat: &mut Map<String, Value>, value: Value, path: String) {
    let path_to = |key: String| {
        if path.is_empty() {
            key
        } else {
            format!("{path}.{key}")
        }
    };
    match value {
        Value::Object(members) => {
            for (key, child) in members {
                flatten_into(flat, child, path_to(key));
            }
        }
        Value::Array(items) => {
            for (index, child) in items.into_iter().enumerate() {
                flatten_into(flat, child, path_to(index.to_string()));
            }
        }
        leaf => {
            flat.insert(path, leaf);
        }
    }
}

pub fn flatten_json(document: String) -> String {
    let value = serde_json::from_str(&document).expect("JSON");
    let mut flat = Map::new();
    flatten_into(&mut flat, value, String::new());
    serde_json::to_string(&flat).expect("plain data")
}

#[derive(Deserialize)]
struct Film {
    genre: Option<String>,
    gross: u64,
}

pub fn gross_by_genre(document: String) -> String {
    let films: Vec<Film> = serde_json::from_str(&document).expect("films");
    let mut totals: IndexMap<&str, u64> = IndexMap::new();
    for film in &films {
        let genre = film.genre.as_deref().unwrap_or("Other");
        *totals.entry(genre).or_default() += film.gross;
    }
    serde_json::to_string(&totals).expect("plain data")
}
