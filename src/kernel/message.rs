//! Messages on the wire.
//!
//! The frames are: routing identities, `<IDS|MSG>`, the signature, and then header, parent header,
//! metadata and content as JSON. The signature is HMAC-SHA256 of those four, in hexadecimal.
//!
//! This file uses nothing else of the program, so that a fuzz target can include it.

use std::time::SystemTime;

use hmac::{Hmac, KeyInit, Mac};
use serde_json::{Value, json};
use sha2::Sha256;

pub const PROTOCOL_VERSION: &str = "5.3";
const DELIMITER: &[u8] = b"<IDS|MSG>";

/// Who sent a request and what it was: all that an answer needs.
#[derive(Debug)]
pub struct Origin {
    pub identities: Vec<Vec<u8>>,
    pub header: Value,
}

impl Origin {
    pub fn kind(&self) -> &str {
        self.header["msg_type"].as_str().unwrap_or_default()
    }
}

/// Why a message is dropped.
#[derive(Debug, PartialEq, thiserror::Error)]
pub enum Rejection {
    #[error("it lacks frames")]
    Frames,
    #[error("its signature is wrong")]
    Signature,
    #[error("its header is malformed")]
    Header,
}

/// Signs and verifies the messages of one kernel.
pub struct Codec {
    /// Nothing if the key is empty, which turns signing off.
    mac: Option<Hmac<Sha256>>,
    session: String,
}

impl Codec {
    pub fn new(key: &str) -> Codec {
        let mac = (!key.is_empty()).then(|| Hmac::new_from_slice(key.as_bytes()).expect("HMAC takes any key"));
        Codec { mac, session: uuid::Uuid::new_v4().to_string() }
    }

    fn mac_of(&self, parts: &[impl AsRef<[u8]>]) -> Option<Hmac<Sha256>> {
        self.mac.clone().map(|mac| parts.iter().fold(mac, Mac::chain_update))
    }

    /// The origin and the content of a message. Nothing is parsed before the signature is verified.
    /// Content that is not JSON reads as null, so that the request can get an error as its reply.
    pub fn decode(&self, frames: &[impl AsRef<[u8]>]) -> Result<(Origin, Value), Rejection> {
        let delimiter = frames.iter().position(|frame| frame.as_ref() == DELIMITER).ok_or(Rejection::Frames)?;
        let parts = frames.get(delimiter + 2..delimiter + 6).ok_or(Rejection::Frames)?;
        if let Some(mac) = self.mac_of(parts) {
            let signature = hex::decode(&frames[delimiter + 1]).map_err(|_| Rejection::Signature)?;
            // This compares in constant time.
            mac.verify_slice(&signature).map_err(|_| Rejection::Signature)?;
        }
        let [header, content] = [0, 3].map(|at| serde_json::from_slice(parts[at].as_ref()).unwrap_or(Value::Null));
        if !header["msg_type"].is_string() {
            return Err(Rejection::Header);
        }
        let identities = frames[..delimiter].iter().map(|frame| frame.as_ref().to_vec()).collect();
        Ok((Origin { identities, header }, content))
    }

    /// The frames of a message that the request with the header `parent` has caused.
    pub fn encode(&self, route: &[Vec<u8>], parent: &Value, kind: &str, content: &Value) -> Vec<Vec<u8>> {
        let header = json!({
            "msg_id": uuid::Uuid::new_v4().to_string(),
            "session": self.session,
            "username": "hypexp",
            "date": humantime::format_rfc3339_micros(SystemTime::now()).to_string(),
            "msg_type": kind,
            "version": PROTOCOL_VERSION,
        });
        let parts = [&header, parent, &json!({}), content].map(|part| part.to_string().into_bytes());
        let signature = self.mac_of(&parts).map(|mac| hex::encode(mac.finalize().into_bytes())).unwrap_or_default();
        route.iter().cloned().chain([DELIMITER.to_vec(), signature.into_bytes()]).chain(parts).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn request(codec: &Codec) -> Vec<Vec<u8>> {
        codec.encode(&[b"client".to_vec()], &json!({}), "execute_request", &json!({ "code": "ϵ" }))
    }

    #[test]
    fn the_signature_is_that_of_rfc_4231() {
        let mac = Codec::new("Jefe").mac_of(&["what do ", "ya want ", "for ", "nothing?"]).unwrap();
        let expected = "5bdcc146bf60754e6a042426089575c75a003f089d2739839dec58b964ec3843";
        assert_eq!(hex::encode(mac.finalize().into_bytes()), expected);
    }

    #[test]
    fn a_message_reads_back_with_buffers_after_it() {
        let codec = Codec::new("key");
        let mut frames = request(&codec);
        frames.push(vec![0xff; 3]);
        let (origin, content) = codec.decode(&frames).unwrap();
        assert_eq!((origin.kind(), &content["code"]), ("execute_request", &json!("ϵ")));
        assert_eq!(origin.identities, [b"client"]);
    }

    #[test]
    fn any_change_to_a_signed_part_is_rejected() {
        let codec = Codec::new("key");
        let frames = request(&codec);
        for (frame, byte) in (2..7).flat_map(|frame| (0..frames[frame].len()).map(move |byte| (frame, byte))) {
            let mut changed = frames.clone();
            changed[frame][byte] ^= 1;
            assert_eq!(codec.decode(&changed).unwrap_err(), Rejection::Signature);
        }
        for length in [0, 2, 62] {
            let mut changed = frames.clone();
            changed[2].truncate(length);
            assert_eq!(codec.decode(&changed).unwrap_err(), Rejection::Signature);
        }
        assert_eq!(Codec::new("other").decode(&frames).unwrap_err(), Rejection::Signature);
    }

    #[test]
    fn an_empty_key_gives_an_empty_signature() {
        let codec = Codec::new("");
        let frames = request(&codec);
        assert!(frames[2].is_empty() && codec.decode(&frames).is_ok());
    }

    #[test]
    fn malformed_messages_are_rejected() {
        let codec = Codec::new("");
        let mut frames = request(&codec);
        for length in 0..frames.len() {
            assert_eq!(codec.decode(&frames[..length]).unwrap_err(), Rejection::Frames);
        }
        for header in ["", "[]", "7", r#"{"msg_type": 7}"#, &"[".repeat(100_000)] {
            frames[3] = header.into();
            assert_eq!(codec.decode(&frames).unwrap_err(), Rejection::Header);
        }
    }
}
