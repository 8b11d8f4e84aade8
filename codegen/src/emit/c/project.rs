//! What makes the folder of C files a CMake project and an Arduino library.

use serde_json::json;

use crate::emit::File;
use crate::emit::template::{Templates, include_templates};
use crate::model::Model;

/// The longest name that Arduino allows a library.
const LONGEST_NAME: usize = 63;

pub fn files(models: &[&Model]) -> Vec<File> {
    let Some(first) = models.iter().min_by_key(|model| &model.name.snake) else {
        return Vec::new();
    };
    let mut names: Vec<_> = models.iter().map(|model| model.name.snake.as_str()).collect();
    names.sort_unstable();
    let project: String = names.join("_").chars().take(LONGEST_NAME).collect();
    let view = json!({ "project": project, "names": names, "version": first.package.version });
    let templates = Templates::new(include_templates!("c": "CMakeLists.txt" "library.properties"));
    let file = |name| File::new(format!("c/{name}"), &templates.render(name, &view)).yielding();
    ["CMakeLists.txt", "library.properties"].map(file).into()
}
