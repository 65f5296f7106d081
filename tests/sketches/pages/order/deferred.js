console.log('deferred', document.currentScript.getAttribute('src'));
