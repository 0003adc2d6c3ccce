//! Any bytes as the frames of a Jupyter message, parted by line ends. What is accepted gets a reply.

#![no_main]

#[allow(dead_code, reason = "the kernel uses the rest")]
#[path = "../../src/kernel/message.rs"]
mod message;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let frames: Vec<&[u8]> = bytes.split(|byte| *byte == b'\n').collect();
    for codec in ["", "key"].map(message::Codec::new) {
        if let Ok((origin, content)) = codec.decode(&frames) {
            codec.encode(&origin.identities, &origin.header, origin.kind(), &content);
        }
    }
});
