//! Writes a SigLIP model with no layers and seeded weights. It sees next to
//! nothing, but takes every step that the real one does, with no download.

use serde_json::{Map, json};

use crate::support::Scratch;

const WIDTH: usize = 768;
const INNER: usize = 8;

pub(super) fn write(scratch: &Scratch, folder: &str) {
    let sizes = json!({ "num_hidden_layers": 0, "intermediate_size": INNER, "vocab_size": 3 });
    let config = json!({ "text_config": sizes, "vision_config": sizes });
    let vocabulary = json!({ "?": 0, "</s>": 1, "gear": 2 });
    let tokenizer = json!({
        "pre_tokenizer": { "type": "Whitespace" },
        "model": { "type": "WordLevel", "vocab": vocabulary, "unk_token": "?" },
    });
    scratch.write(&format!("{folder}/config.json"), config.to_string());
    scratch.write(&format!("{folder}/tokenizer.json"), tokenizer.to_string());
    scratch.write(&format!("{folder}/model.safetensors"), weights());
}

/// The length of a header, the header in JSON, and the numbers.
fn weights() -> Vec<u8> {
    let layers: [(&str, &[usize]); 12] = [
        ("vision_model.embeddings.patch_embedding.", &[WIDTH, 3, 16, 16]),
        ("vision_model.embeddings.position_embedding.", &[196, WIDTH]),
        ("vision_model.post_layernorm.", &[WIDTH]),
        ("vision_model.head.attention.in_proj_", &[3 * WIDTH, WIDTH]),
        ("vision_model.head.attention.out_proj.", &[WIDTH, WIDTH]),
        ("vision_model.head.layernorm.", &[WIDTH]),
        ("vision_model.head.mlp.fc1.", &[INNER, WIDTH]),
        ("vision_model.head.mlp.fc2.", &[WIDTH, INNER]),
        ("text_model.embeddings.token_embedding.", &[3, WIDTH]),
        ("text_model.embeddings.position_embedding.", &[64, WIDTH]),
        ("text_model.final_layer_norm.", &[WIDTH]),
        ("text_model.head.", &[WIDTH, WIDTH]),
    ];
    let tensors = layers.into_iter().flat_map(|(layer, shape)| {
        [
            (format!("{layer}weight"), shape),
            (format!("{layer}bias"), &shape[..1]),
        ]
    });
    let probe = ("vision_model.head.probe".into(), &[1, 1, WIDTH][..]);
    let mut random = fastrand::Rng::with_seed(1);
    let (mut header, mut data) = (Map::new(), Vec::new());
    for (name, shape) in tensors.chain([probe]) {
        let start = data.len();
        for _ in 0..shape.iter().product() {
            data.extend((random.f32() - 0.5).to_le_bytes());
        }
        let place = [start, data.len()];
        header.insert(
            name,
            json!({ "dtype": "F32", "shape": shape, "data_offsets": place }),
        );
    }
    let header = json!(header).to_string();
    [&(header.len() as u64).to_le_bytes(), header.as_bytes(), &data].concat()
}
