//! Results that the threads of a call compute once and share.

use crate::control::{Context, Result};
use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, PoisonError};

type Slot<V> = Arc<Mutex<Option<Arc<V>>>>;

pub struct Memo<K, V>(Mutex<BTreeMap<K, Slot<V>>>);

impl<K, V> Default for Memo<K, V> {
    fn default() -> Self {
        Memo(Mutex::default())
    }
}

impl<K: Ord, V> Memo<K, V> {
    /// The value for `key`, which `compute` must give the same for every caller. A thread that asks while
    /// another computes helps it, and can be stopped meanwhile. A failure is not kept, and the work
    /// counts towards no budget.
    pub fn get(
        &self,
        context: &Context,
        key: K,
        compute: impl FnOnce(&Context) -> Result<V>,
    ) -> Result<Arc<V>> {
        let slot = self.0.lock().unwrap_or_else(PoisonError::into_inner).entry(key).or_default().clone();
        context.holding(&slot, |context, value| match value {
            Some(known) => Ok(known.clone()),
            None => Ok(value.insert(Arc::new(context.uncounted(compute)?)).clone()),
        })
    }
}
